"""The style sheet.

Text keeps the theme's colour and every tint is translucent, so one set of rules serves light and
dark themes without asking which is in use.
"""

# These two are set inline, where they outlast the style sheet.
FIXED_WIDTH = "font-family:Menlo,Consolas,monospace;white-space:pre;overflow-x:auto"
REGION_TINT = "background-color:rgba(255,180,0,0.3)"

_RULES = """
& {font:13px/1.45 system-ui,sans-serif;text-align:left;overflow-wrap:anywhere}
& p {margin:2px 0;text-align:left}
& code {font:12px Menlo,Consolas,monospace;color:inherit;background:none;padding:0}
& pre {font-size:12px;line-height:1.2;color:inherit;background:none;margin:0;padding:1px 0}
& table {border-collapse:collapse;table-layout:auto;margin:0;color:inherit;font-size:inherit}
& tr {background:none!important;border:0}
& td,& th {padding:1px 14px 1px 0;border:0;max-width:none;text-align:right;white-space:pre}
& .ca-left {text-align:left}
& .ca-faint {opacity:.72}
& .ca-box {margin:6px 0;padding:0 8px 6px;border:1px solid #8885;border-radius:4px}
& .ca-short {max-height:34em;overflow-y:auto}
& .ca-line {margin-top:7px}
& .ca-box>:first-child {margin-top:7px}
& .ca-tokens table {font-size:12px;line-height:1.2}
& .ca-tokens td {padding:0;text-align:center}
& .ca-tokens th {padding:0 1ch 0 0;font-weight:normal}
& .ca-tokens th:last-child {padding-left:1ch}
& .ca-words td {padding:0 .5ch}
& .ca-long td {text-align:left}
& .ca-x {background:#f0404038}
& .ca-gap {background:#8070ff40}
& .ca-bracket {border:solid;border-width:0 1px 1px}
& details {display:inline-block;margin:1px 6px 1px 0;vertical-align:top}
& details[open] {display:block;margin:3px 0;padding:0 0 4px 8px;border-left:3px solid #e9a000}
& summary {display:list-item;cursor:pointer;font-size:12px;padding:0 6px;border-radius:3px}
& summary {background:#8882}
& summary:hover {background:#8884}
& .ca-list details {display:block}
& samp {display:inline-block;width:1ch;height:calc(var(--h)*var(--step,.15em));font:inherit}
& samp {color:transparent;background:#dd8f00;overflow:hidden;vertical-align:bottom}
& .ca-overview {margin:6px 0}
& .ca-track {display:inline-block;line-height:26px;height:26px;--step:3px}
& .ca-track {border-bottom:1px solid #888}
& .ca-differences samp {background:#8a8f98}
& .ca-histogram {display:block;text-align:center;font-family:monospace}
& .ca-histogram samp {margin:0 1px;background:#8a8f98}
& .ca-histogram b samp {background:#dd8f00}
& .ca-cells {line-height:1.15}
& .ca-cells td,& .ca-cells th {padding:2px 5px;border:1px solid #8884;vertical-align:bottom}
& .ca-cells td {min-width:2.4em}
& .ca-cells th {text-align:center;vertical-align:middle}
& .ca-path {background:#20b06045}
& .ca-beside {display:inline-block;max-width:100%;margin-right:2.5em;vertical-align:top}
@media print {& .ca-short {max-height:none}}
"""
_HEIGHTS = "".join(f"& .ca-h{height} {{--h:{height}}}\n" for height in range(9))

# The class is doubled to outweigh a notebook's own rules for tables and `pre`.
SHEET = (_RULES + _HEIGHTS).replace("&", ".coalign.coalign")
PAGE_SHEET = """
:root {color-scheme:light dark}
body {max-width:60em;margin:1.5em auto;padding:0 1em}
"""
