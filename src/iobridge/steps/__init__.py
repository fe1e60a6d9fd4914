"""One function a rule: read artefacts, call the library, write artefacts."""
