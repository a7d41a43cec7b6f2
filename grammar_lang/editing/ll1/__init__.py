"""The search for an LL(1) grammar. It works on a sketch, which `sketching` makes from a draft and writes back."""
