"""An installation in one archive, which opens on either database and in any later release."""
