"""The mathematics. Nothing here touches a file or knows the config."""
