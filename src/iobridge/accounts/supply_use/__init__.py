"""From a supply and a use table to a symmetric one."""
