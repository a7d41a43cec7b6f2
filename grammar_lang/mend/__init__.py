"""From a conflict to its cause, and on to repairs that have been tried."""
