"""What the wizard and the site's own forms share."""
