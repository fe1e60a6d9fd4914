"""Downloads from statistical services. Nothing else in iobridge uses the network."""
