"""The report: one content, as a web page and as a PDF."""
