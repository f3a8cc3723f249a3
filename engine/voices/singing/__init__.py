"""A singing model, and how it sings a melody."""
