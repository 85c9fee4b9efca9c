"""What every page is built with: routing, forms, cookies, templates and the page cache."""
