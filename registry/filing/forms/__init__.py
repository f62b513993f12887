"""What the pages that file, show or decide a filing have in common."""
