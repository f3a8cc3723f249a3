"""From a project to samples: phrases, planning, caches, the user's edits and export."""
