"""The ledger that sets the papers' figures beside recomputed ones."""
