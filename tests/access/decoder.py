from tests.access import ANYONE

ACCESS = {
    "decoder": ANYONE,
}
