"""Views for notebooks and browsers. They have no script, and load nothing.

An untrusted notebook drops `<style>` and `<svg>`, and some viewers drop `style` attributes too. So
the meaning is in plain elements (`pre`, `table`, `details`) and in the text, and CSS only
dresses it.
"""
