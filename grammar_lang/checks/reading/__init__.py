"""Whether the names and declarations mean what their author meant."""
