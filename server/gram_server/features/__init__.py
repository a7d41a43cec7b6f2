"""One module for each feature of the protocol. Each has `register(server)`."""
