"""The standards' bit layouts, as tables that drive decoding, encoding and explanation alike."""
