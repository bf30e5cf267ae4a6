"""An open knowledge base: its state, its changes, and its replies in the user's terms."""
