"""The public functions. They accept what users have and call the layers below."""
