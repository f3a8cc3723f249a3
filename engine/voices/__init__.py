"""The library of voices, and what each kind of voice makes of a phrase."""
