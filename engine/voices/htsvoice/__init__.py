"""Open JTalk's and Sinsy's voices, and the labels that they ask about."""
