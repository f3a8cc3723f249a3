"""The voice studio's sessions, takes, prompts and worker. No Qt."""
