const e=require("./rolldown-runtime.js");let t=require("node:fs"),n=require("node:path"),r=require("node:tty");const i=require("./gate.js"),a=require("./rules.js");let o=require("node:readline");const s=require("./progress.js"),c=require("./text.js"),l=require("./graph-file.js"),u=require("./install.js");t=e.r(t,1),n=e.r(n,1),o=e.r(o,1);const d={ts:`TypeScript`,tsx:`TypeScript`,js:`JavaScript`,jsx:`JavaScript`,mjs:`JavaScript`,py:`Python`,go:`Go`,rs:`Rust`,java:`Java`,cs:`C#`,rb:`Ruby`,php:`PHP`,c:`C`,cc:`C++`,cpp:`C++`,sql:`SQL`,prisma:`Prisma`,proto:`Protocol Buffers`,graphql:`GraphQL`};function f({past:e,folder:t,repository:n}){let r=e.present.under(t).map(({path:e})=>e),o=[...i.Pt(r,e=>d[a.H(e)])].filter(([e])=>typeof e==`string`).sort(([,e],[,t])=>t.length-e.length).slice(0,4).map(([e,t])=>`${e} (${i.Wt(t.length,`file`)})`),s=r.map(i.K).find(e=>/(?:^|\/)(?:migrations|migrate)$/.test(e));return`Project: ${[o.join(`, `)||`no language with a parser`,s&&`migrations in ${s}`,!n&&`not a git repository, so there is no history`].filter(Boolean).join(`; `)}.`}function p(e,t){if(/^no?(?:ne)?$/i.test(e))return/* @__PURE__ */ new Set;let n=/^(?:a|all|y|yes)$/i.test(e)?[]:e.split(/[\s,]+/).filter(Boolean),r=new Set(n.every(e=>e.startsWith(`-`))?Array(t).keys():[]);for(let e of n){let[,n,i,a=i]=/^(-?)(\d+)(?:-(\d+))?$/.exec(e)??[];if(!(Number(i)>=1&&Number(i)<=Number(a)&&Number(a)<=t))return;for(let e=Number(i)-1;e<Number(a);e++)r[n?`delete`:`add`](e)}return r}function m(){let e=o.default.createInterface({input:process.stdin,terminal:!1}),t=e[Symbol.asyncIterator]();async function n(e,n,r){for(let a=e;;a=`${r} `){process.stderr.write(a);let{done:e,value:r}=await t.next();if(e)throw new i.en(`the input ended, so nothing was written`,`pass --yes to take the recommended set`);let o=n(r.trim());if(o!==void 0)return o}}return{pick:e=>n(`Add which? Enter for all, "none", numbers such as "1-4 7", or "-3 -5" for all but those: `,t=>p(t,e),`Give numbers from 1 to ${e}, "all" or "none":`),confirm(e,t){return n(`${e} ${t?`[Y/n]`:`[y/N]`} `,e=>e===``?t:/^(?:y|yes|n|no)$/i.test(e)?/^y/i.test(e):void 0,`Answer y or n:`)},close:()=>e.close()}}const h=[`AGENTS.md`,`CLAUDE.md`],[g,_]=[`<!-- flowgraph-gate:start -->`,`<!-- flowgraph-gate:end -->`],v=`${g}

## Maintenance contracts

The \`*.flowgraph.json\` files list code that must change together, and \`flowgraph-gate\` blocks a change that forgets one
end. If that command is not on the PATH, run \`node_modules/.bin/flowgraph-gate\`; never download it by name. Each command
takes \`--format json\`, except \`link\` and \`waive\`.

- **Before an edit**, run \`flowgraph-gate impact --node ID\` for what else must change, in order, and
  \`flowgraph-gate trace ID\` for callers, callees and side effects. \`trace\` also takes a name or \`file:line\`.
- **After an edit**, run \`flowgraph-gate impact\` and work through its list until it passes. If you moved or renamed a
  node, update the graph and run \`flowgraph-gate verify --fix\`.
- **A graph holds only what no compiler or test checks**, such as a table and the raw SQL that lists its columns. Add
  such a pair with \`flowgraph-gate link FROM TO --note "why"\`, and leave ordinary calls and imports out. The format is
  in \`flowgraph-gate/docs/format.md\`, under \`node_modules\` or, for a global install, the folder that \`npm root -g\` prints.
- **A waiver needs a true reason.** Only when the partner really needs no edit, run
  \`flowgraph-gate waive ID -m "why not"\`; reviewers read it. Never get past the gate with \`--no-verify\`, a token edit or
  a weakened contract.

${_}`,y=(e,t)=>[...t.matchAll(RegExp(`^${e}(?=[ \\t]*$)`,`gm`))].map(({index:e})=>e);function b(e,t){let n=t.includes(`\r
`)?`\r
`:`
`,r=v.replaceAll(`
`,n),[a,o]=[y(g,t),y(_,t)];if(a.length+o.length===0){let e=t===``||/\n\r?\n$/.test(t)?0:t.endsWith(`
`)?1:2;return t+n.repeat(e)+r+n}if(a.length!==1||o.length!==1||o[0]<a[0])throw new i.en(`the markers in ${e} do not enclose one section`,`keep one ${g} and then one ${_}`);return t.slice(0,a[0])+r+t.slice(o[0]+_.length)}function x(e,r){let a=n.default.join(e,r);if(t.default.existsSync(a)){if(i.x(e,r),!t.default.statSync(a).isFile())throw new i.en(`${r} is not a file`,`replace it with one`);return i.Bt(t.default.readFileSync(a))}}function S(e){let r=h.flatMap(t=>{let n=x(e,t);return n?[{file:t,content:n,isMarked:y(g,n.text).length>0}]:[]});if(r.length===0)return i.C(n.default.join(e,h[0]),`${v}
`),[{file:h[0],outcome:`created`}];let a=new Set(r.map(({file:r})=>t.default.realpathSync(n.default.join(e,r)))).size===1,o=a||r[1]?.content.text.includes(`@AGENTS.md`)?r.slice(0,1):r,s=r.slice(0,a?1:void 0).filter(({isMarked:e})=>e);return(s.length?s:o).map(e=>({...e,text:b(e.file,e.content.text)})).map(({file:t,content:r,isMarked:a,text:o})=>o===r.text?{file:t,outcome:`unchanged`}:(i.C(n.default.join(e,t),i.Vt({...r,text:o})),{file:t,outcome:a?`updated`:`added`}))}const C=`OWNER/flowgraph-gate@main`,w=`.github/workflows/flowgraph-gate.yml`,T=`name: flowgraph-gate
on:
  pull_request:
    types: [opened, synchronize, reopened, edited, labeled, unlabeled]
  merge_group:
permissions:
  contents: read
  pull-requests: write
jobs:
  contracts:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - uses: ${C}
`,E=e=>t.default.lstatSync(e,{throwIfNoEntry:!1})!==void 0;async function D({root:e},t,r){let i=t.hook||await r.confirm(`Install the pre-commit hook?`,!0),a=E(n.default.join(e,`.github`)),o=!E(n.default.join(e,w)),s=t.workflow||o&&await r.confirm(`Write .github/workflows/flowgraph-gate.yml?`,a);return{...t,hook:i,workflow:s}}function O(e){let t=n.default.join(e,w);return E(t)?`${w} already exists, and is left as it is.`:(i.x(e,w),i.C(t,T),`Wrote ${w}. Replace ${C} in it with where you host the Action.`)}function k(e,{hook:t,workflow:n,agents:r}){if(t){let{files:t,advice:n}=u.t(i.gt(e),{});i.Qt(i.Ut(t.length>0?`Installed the hooks: ${t.join(`, `)}.`:`The hooks are already installed.`)),n&&i.Qt(n)}n&&i.Qt(O(e));for(let{file:t,outcome:n}of r?S(e):[])i.Qt(`${t}: instructions for coding agents ${n}.`)}function A({hook:e,workflow:t}){return[`
Next:`,...[[`git add, git commit`,`share the graph with the team`],...e?[]:[[`flowgraph-gate install`,`check each commit`]],...t?[]:[[`flowgraph-gate init --workflow`,`check each pull request on GitHub`]],[`flowgraph-gate backtest`,`see which commits the contracts would have blocked`]].map(([e,t])=>`  ${e.padEnd(32)}${t}`)].join(`
`)}const j=e=>e.recommendation===`enforce`?e:{...e,severity:`warning`};async function M({repository:e},{chosen:t,extras:n}){let r=m();try{let i=t.length>0?await r.pick(t.length):/* @__PURE__ */ new Set;return{chosen:t.filter((e,t)=>i.has(t)),extras:e?await D(e,n,r):n}}finally{r.close()}}async function N(e,t,n,r){let a=await l.t(e.where,[],{named:t});i.Qt(`${i.Ut(f(e))}

`);let o=await c.s(e,a),s=o.suggestions.map(j);i.Qt(`${c.r({...o,suggestions:s},await i.u(await i.$t()))}

`);let u={chosen:s,extras:n},d=r?await M(e,u):u,p=await c.a(e,a,d.chosen);return i.Qt(i.Ut(`Wrote ${p.join(` and `)}.`)),i.Qt(d.chosen.length>0?c.n(d.chosen,a.file):`It has no contracts yet. ${c.t}`),k(e.where.root,d.extras),e.repository&&i.Qt(A(d.extras)),`pass`}function P(e){return i.Zt(i.Ut(`error: ${e} already exists, and init never overwrites a file`)),i.Zt("  = help: add to it with `flowgraph-gate suggest --write` or `flowgraph-gate link`"),`fail`}const F=i.a({operands:``,flags:{yes:{type:`boolean`,short:`y`,help:`take the recommended contracts without asking`},hook:{type:`boolean`,help:`install the git hooks`},workflow:{type:`boolean`,help:`write the GitHub workflow file`},agents:{type:`boolean`,help:`add instructions for coding agents to AGENTS.md or CLAUDE.md`}},async run(e,{yes:a,...o}){let l=t.default.realpathSync(process.cwd()),u=(n.default.basename(l)||`project`)+i.U,d=(o.hook?i.gt(l):i.ht(l))?.root??l,f=Object.keys(o).length>0,p=e=>f?(k(d,o),`pass`):P(e);return E(u)?p(u):c.o(l,{progress:s.t()},async e=>{let t=e.graphs.find(t=>f||i.K(t.file)===e.folder);return t?p(t.file):N(e,u,o,!a&&(0,r.isatty)(0)&&(0,r.isatty)(1))})}});exports.command=F;