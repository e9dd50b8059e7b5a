"""What any part of the site may use. It imports none of them."""
