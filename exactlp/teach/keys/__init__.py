"""Answer keys: a recorded run, told step by step and closed by its proof."""

from exactlp.teach.keys.key import Key, explain

__all__ = ["Key", "explain"]
