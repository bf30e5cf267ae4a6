"""Writing a knowledge base out."""
