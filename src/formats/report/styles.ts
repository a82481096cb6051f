export const STYLES = `
@page { size: A4; margin: 16mm 15mm; }
* { box-sizing: border-box; print-color-adjust: exact; }
body { max-width: 180mm; margin: 12mm auto; background: #fff; color: #20242b; font: 10pt/1.45 system-ui, sans-serif; }
@media print { body { margin: 0 auto; } }
h1 { margin: 0; font-size: 22pt; letter-spacing: -0.01em; overflow-wrap: anywhere; }
h2 { margin: 9mm 0 3mm; padding-bottom: 1mm; border-bottom: 1.5px solid; font-size: 13pt; }
h1, h2 { break-after: avoid; }
p { margin: 2mm 0; white-space: pre-line; }
.note, figcaption, th { color: #59616e; font-size: 8.5pt; }
figure { margin: 4mm 0; text-align: center; break-inside: avoid; }
figure svg { max-width: 100%; }
figcaption { margin-top: 1.5mm; }
.views { display: grid; grid-template-columns: repeat(3, 1fr); gap: 0 6mm; align-items: end; }
.views svg { width: 100%; max-height: 55mm; }
.views figure:first-child { grid-column: 1 / -1; }
.views figure:first-child svg { max-height: 130mm; }
table { width: 100%; border-collapse: collapse; font-size: 9pt; font-variant-numeric: tabular-nums; }
th, td { padding: 0.9mm 2mm; border-bottom: 1px solid #e1e4e9; text-align: left; overflow-wrap: break-word; }
th { font-weight: 600; }
tr { break-inside: avoid; }
.number { text-align: right; }
.totalled tbody tr:last-child { border-top: 1.5px solid; font-weight: 650; }
pre { margin: 0; font: 8pt/1.45 ui-monospace, monospace; white-space: pre-wrap; overflow-wrap: anywhere; }
`;
