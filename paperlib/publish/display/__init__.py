"""What a notebook calls: the parts behind `publish.chapter`, and the shared charts."""
