"""The JSON routes and streams, a file for each subject. `routers` lists them."""
