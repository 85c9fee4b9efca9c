"""The types of the JSON documents that the tables hold.

Each is a stored format: a key may be added, with a default for documents that lack it, but never
renamed. The schemas of the API describe the same documents to their readers.
"""
