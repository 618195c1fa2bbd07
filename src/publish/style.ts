/** The page fills its window or iframe, and the map takes what the words leave. */
export const PAGE_STYLE = `
*{box-sizing:border-box}
[hidden]{display:none!important}
html{color-scheme:light;-webkit-text-size-adjust:100%}
body{max-width:1240px;margin:0 auto;padding:0 clamp(12px,2.5vw,24px);font:14px/1.4 system-ui,sans-serif;color:#1b1f27;background:#fff;overflow-wrap:anywhere}
h1,p,ul{margin:0;padding:0}
h1{font-size:clamp(19px,1.2vw + 13px,26px);line-height:1.2}
.sheet{display:flex;flex-direction:column;gap:10px;height:100vh;height:100svh;min-height:min-content;padding:14px 0 10px}
.bar{display:flex;flex-wrap:wrap;gap:10px 24px;align-items:end;justify-content:space-between}
.legend{flex:1 1 320px;font-size:13px;font-variant-numeric:tabular-nums}
.legend p{font-weight:600;margin-bottom:3px}
.untitled p{display:none}
.legend ul{display:flex;flex-wrap:wrap;align-items:start;gap:3px 14px;max-height:8.2em;overflow:auto;list-style:none}
.legend li{display:flex;align-items:center;gap:5px}
.legend svg{flex:none;outline:1px solid rgb(0 0 0/.15);outline-offset:-1px}
.legend .ramp{position:relative;width:min(320px,100% - 48px);margin:0 24px;padding-bottom:20px}
.ramp span{position:absolute;bottom:0;translate:-50%;white-space:nowrap}
.search{position:relative;flex:0 1 260px;z-index:2}
.search input{width:100%;padding:6px 10px;border:1px solid #858c99;border-radius:6px;font:inherit;font-size:16px}
.found{position:absolute;inset:calc(100% + 4px) 0 auto;max-height:45vh;overflow:auto;border-radius:6px;background:#fff;box-shadow:0 2px 10px rgb(0 0 0/.3);opacity:.996}
.found>*{display:flex;justify-content:space-between;gap:12px;padding:8px 10px}
.found [role=option]{cursor:pointer}
.found [aria-selected=true],.found [role=option]:hover{background:#eceff3}
.found small{font-size:inherit;color:#545c69}
.found small:last-child{flex:none}
.stage{position:relative;flex:1 0 280px}
.stage>*{position:absolute;inset:0;width:100%;height:100%}
.still{z-index:-1;padding:4px}
.still :is(text,circle){fill:#1f2328;stroke:#fff;paint-order:stroke}
amalga-map[state=ready]~.still,amalga-map::part(legend){display:none}
amalga-map[state=error]{visibility:hidden}
.status:empty{margin-top:-10px}
footer,details{font-size:12px;color:#545c69}
summary{padding:4px 0;cursor:pointer}
details:last-of-type{margin-bottom:8px}
table{width:min(100%,720px);margin:6px 0;border-collapse:collapse;font-size:13px;color:#1b1f27;font-variant-numeric:tabular-nums}
th,td{padding:4px 12px 4px 0;border-bottom:1px solid #dfe3e8;text-align:start}
tbody th{font-weight:400}
tr>:last-child{padding:0;text-align:end}
button{margin-bottom:8px;padding:6px 12px;font:inherit}
pre{white-space:pre-wrap}
@media screen{.sheet{height:calc(100vh - 62px);height:calc(100svh - 62px);max-height:calc(max(300px,min(100vw,1240px)/var(--aspect)) + 260px)}}
@media (max-width:640px){.search{flex-grow:1}}
@media print{.sheet{height:auto;min-height:0;break-inside:avoid}.stage{flex:none;height:min(72vh,100vw/var(--aspect))}.legend ul{max-height:none}.search,details:not([open]),button{display:none!important}}
`;
