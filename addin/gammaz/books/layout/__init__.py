"""What all workbooks share: styles, pages, tables, charts and headings."""
