"""What headings say. Every door reads them with `parser.parse_heading`."""
