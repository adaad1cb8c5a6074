"""What a library's stations share through one database, and each station's copy of it."""
