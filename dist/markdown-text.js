const e=require("./gate.js"),t={"&":`&amp;`,"<":`&lt;`,">":`&gt;`,"|":`&#124;`,"`":`&#96;`},n=/[&<>|`\\*[\]~$]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|:(?=\/\/)|(?<=www)\./giu,r=/^[#+=-]|(?<=^\d{1,9})[.)]|(?<=\s)#(?=#*$)/g,i=/@(?=\w)|(?:#|\bGH-)(?=\d)|:(?=[\w+-]{1,40}:)/gi,a=e=>e.replace(n,e=>t[e]??`\\${e}`);function o(t){return a(e.ar(t).trim().replace(i,`$&\u200B`)).replace(r,`\\$&`)}const s=(e,t)=>"`".repeat((e.match(/`+/g)??[]).reduce((e,t)=>Math.max(e,t.length+1),t));function c(t){let n=e.ar(t);if(n.includes(`|`)||n.trim()===``)return`<code>${o(n)}</code>`;let[r,i]=[s(n,1),/^[ `]|[ `]$/.test(n)?` `:``];return`${r}${i}${n}${i}${r}`}function l(t,n=``){let r=s(t,3);return`${r}${n}
${e.sr(t.replace(/\r\n?/g,`
`))}
${r}`}const u=e=>e.replace(/[^\w./~-]+/g,e=>Buffer.from(e).toString(`hex`).toUpperCase().replace(/../g,`%$&`)),d=(e,t)=>`[${e}](${t})`;function f(e,t){return[e,e.map(()=>`---`),...t].map(e=>`| ${e.join(` | `)} |`).join(`
`)}const p=(e,t)=>`<details>
<summary>${e}</summary>

${t}

</details>`;Object.defineProperty(exports,"a",{enumerable:!0,get:function(){return f}}),Object.defineProperty(exports,"i",{enumerable:!0,get:function(){return d}}),Object.defineProperty(exports,"n",{enumerable:!0,get:function(){return l}}),Object.defineProperty(exports,"o",{enumerable:!0,get:function(){return o}}),Object.defineProperty(exports,"r",{enumerable:!0,get:function(){return p}}),Object.defineProperty(exports,"s",{enumerable:!0,get:function(){return u}}),Object.defineProperty(exports,"t",{enumerable:!0,get:function(){return c}});