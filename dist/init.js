const e=require("./rolldown-runtime.js");let t=require("node:fs"),n=require("node:path"),r=require("node:tty");const i=require("./gate.js"),a=require("./save.js"),o=require("./progress.js"),s=require("./rules.js");let c=require("node:readline");const l=require("./quiet-files.js"),u=require("./survey.js"),d=require("./install.js");t=e.r(t,1),n=e.r(n,1),c=e.r(c,1);const f={ts:`TypeScript`,tsx:`TypeScript`,js:`JavaScript`,jsx:`JavaScript`,mjs:`JavaScript`,py:`Python`,go:`Go`,rs:`Rust`,java:`Java`,cs:`C#`,rb:`Ruby`,php:`PHP`,c:`C`,cc:`C++`,cpp:`C++`,sql:`SQL`,prisma:`Prisma`,proto:`Protocol Buffers`,graphql:`GraphQL`};function p({past:e,folder:t,repository:n}){let r=e.present.under(t).map(({path:e})=>e),a=[...i.Bn(r,e=>f[s.mn(e)])].filter(([e])=>typeof e==`string`).sort(([,e],[,t])=>t.length-e.length).slice(0,4).map(([e,t])=>`${e} (${i.nr(t.length,`file`)})`),o=i.ut(r);return`Project: ${[a.join(`, `)||`no language with a parser`,o&&`migrations in ${o}`,!n&&`not a git repository, so there is no history`].filter(Boolean).join(`; `)}.`}function m(){let e=c.default.createInterface({input:process.stdin,terminal:!1}),t=e[Symbol.asyncIterator]();async function n(e,n,r){for(let a=e;;a=`${r} `){process.stderr.write(a);let{done:e,value:r}=await t.next();if(e)throw new i.fr(`the input ended, so nothing was written`,`pass --yes to take the recommended set`);let o=n(r.trim());if(o!==void 0)return o}}return{choose(e,t){return n(`${e} `,e=>t.find(t=>e!==``&&t.startsWith(e.toLowerCase())),`Answer ${t.map(e=>e[0]).join(`, `)}:`)},confirm(e,t){return n(`${e} ${t?`[Y/n]`:`[y/N]`} `,e=>e===``?t:/^(?:y|yes|n|no)$/i.test(e)?/^y/i.test(e):void 0,`Answer y or n:`)},close:()=>e.close()}}const h=e=>/^\W*[\w.-]+["']?\s*(?:=|:(?!\/))/.test(e);async function g({file:e,line:t=1,endLine:n,names:r},{present:a,reader:o}){let c=await i.Lt(e,[a]),l=[];for(let e of i.Rt(c,a)){if(l.length>=4)break;let{path:a}=e;if(c.type===`files`&&!r){l.push(a);continue}let u=o.textOf(e)??``,[d]=s.Jt([{startLine:1,text:u}],{path:a,text:u}),f=!n&&!s.gn(a)&&!i.E(a)&&u.split(`
`).some(h);for(let[e,o]of d.text.split(`
`).slice(t-1,n).entries()){let n=r?s.Dt(r,o).length>0:f?h(o):/\w/.test(o),u=i.or((i.D(a)?o.replace(/=.*/,`=`):o).trim(),90);n&&l.length<4&&l.push(`${c.type===`files`?`${a}:`:``}${t+e}  ${u}`)}}return l}async function _(e,t,n){let r=await l.g(()=>g(e,t))??[];return[`     ${n.blue(`-->`)} ${i.tr(e.file)}`,...r.map(e=>`       ${n.blue(`|`)} ${i.tr(e)}`)].join(`
`)}async function v(e,t,n,r){let a=[];for(let[o,s]of e.entries()){i.lr(`
${u.s(s,o,r)}`);for(let e of s.ends)i.lr(await _(e,t,r));let c=`(${o+1}/${e.length}) [a]ccept, [b]lock, [w]arn only, [s]kip, or [q]uit and skip the rest?`,l=await n.choose(c,[`accept`,`block`,`warn`,`skip`,`quit`]);if(l===`quit`)break;let d={accept:s.severity,block:`error`,warn:`warning`};l!==`skip`&&a.push({...s,severity:d[l]})}return a}const y=`OWNER/flowgraph-gate@main`,b=`.github/workflows/flowgraph-gate.yml`,x=`name: flowgraph-gate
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
      - uses: ${y}
`,S=[`AGENTS.md`,`CLAUDE.md`],[C,w]=[`<!-- flowgraph-gate:start -->`,`<!-- flowgraph-gate:end -->`],T=`${C}

## Maintenance contracts

The \`*.flowgraph.json\` files list code that must change together, and \`flowgraph-gate\` blocks a change that forgets one
end. If that command is not on the PATH, run \`node_modules/.bin/flowgraph-gate\`; never download it by name. Each command
takes \`--format json\`, except \`link\` and \`waive\`.

- **Before an edit**, run \`flowgraph-gate impact --node ID\` for what else must change, in order, and
  \`flowgraph-gate trace ID\` for callers, callees and side effects. \`trace\` also takes a name or \`file:line\`.
- **After an edit**, run \`flowgraph-gate impact\` and work through its list until it passes. If you moved or renamed a
  node, update the graph and run \`flowgraph-gate verify --fix\`.
- **A \`name-missing\` finding says the fix**: which name to add, how the partner spells it, and beside which line.
- **A graph holds only what no compiler or test checks**, such as a table and the raw SQL that lists its columns. Add
  such a pair with \`flowgraph-gate link FROM TO --note "why"\`, and leave ordinary calls and imports out. Where one
  list must have every name of another, add \`--when names\`. The format is in
  \`flowgraph-gate/docs/format.md\`, under \`node_modules\` or, for a global install, the folder that \`npm root -g\` prints.
- **A waiver needs a true reason.** Only when the partner really needs no edit, run
  the \`flowgraph-gate waive\` command that the finding prints, with its \`--for NAME\`; reviewers read the reason. A name
  that the partner will never need goes in the edge's \`except\`. Never get past the gate with \`--no-verify\`, a token
  edit or a weakened contract.

${w}`,E=(e,t)=>[...t.matchAll(RegExp(`^${e}(?=[ \\t]*$)`,`gm`))].map(({index:e})=>e);function D(e,t){let n=t.includes(`\r
`)?`\r
`:`
`,r=T.replaceAll(`
`,n),[a,o]=[E(C,t),E(w,t)];if(a.length+o.length===0){let e=t===``||/\n\r?\n$/.test(t)?0:t.endsWith(`
`)?1:2;return t+n.repeat(e)+r+n}if(a.length!==1||o.length!==1||o[0]<a[0])throw new i.fr(`the markers in ${e} do not enclose one section`,`keep one ${C} and then one ${w}`);return t.slice(0,a[0])+r+t.slice(o[0]+w.length)}function O(e,r){let a=n.default.join(e,r);if(t.default.existsSync(a)){if(i.V(e,r),!t.default.statSync(a).isFile())throw new i.fr(`${r} is not a file`,`replace it with one`);return i.Xn(t.default.readFileSync(a))}}function k(e){let r=S.flatMap(t=>{let n=O(e,t);return n?[{file:t,content:n,isMarked:E(C,n.text).length>0}]:[]});if(r.length===0)return i.W(n.default.join(e,S[0]),`${T}
`),[{file:S[0],outcome:`created`}];let a=new Set(r.map(({file:r})=>t.default.realpathSync(n.default.join(e,r)))).size===1,o=a||r[1]?.content.text.includes(`@AGENTS.md`)?r.slice(0,1):r,s=r.slice(0,a?1:void 0).filter(({isMarked:e})=>e);return(s.length?s:o).map(e=>({...e,text:D(e.file,e.content.text)})).map(({file:t,content:r,isMarked:a,text:o})=>o===r.text?{file:t,outcome:`unchanged`}:(i.W(n.default.join(e,t),i.Zn({...r,text:o})),{file:t,outcome:a?`updated`:`added`}))}const A=e=>t.default.lstatSync(e,{throwIfNoEntry:!1})!==void 0;async function j({root:e},t,r){let i=t.hook||await r.confirm(`Install the pre-commit hook?`,!0),a=A(n.default.join(e,`.github`)),o=!A(n.default.join(e,b)),s=t.workflow||o&&await r.confirm(`Write .github/workflows/flowgraph-gate.yml?`,a),c=t.infer||s&&o&&await r.confirm(`Should it also warn of likely partners that have no contract (infer: true)?`,!0);return{...t,hook:i,workflow:s,infer:c}}function M(e,t=!1){let r=n.default.join(e,b);return A(r)?`${b} already exists, and is left as it is.`:(i.V(e,b),i.W(r,t?`${x}        with:
          infer: true
`:x),`Wrote ${b}. Replace ${y} in it with where you host the Action.`)}async function N(e,{hook:t,workflow:n,infer:r,agents:a}){if(t){let{files:t,advice:n}=await d.t(i.bn(e),{});i.lr(i.tr(t.length>0?`Installed the hooks: ${t.join(`, `)}.`:`The hooks are already installed.`)),n&&i.lr(n)}n&&i.lr(M(e,r));for(let{file:t,outcome:n}of a?k(e):[])i.lr(`${t}: instructions for coding agents ${n}.`)}function P({hook:e,workflow:t}){return[`
Next:`,...[[`git add, git commit`,`share the graph with the team`],...e?[]:[[`flowgraph-gate install`,`check each commit`]],...t?[]:[[`flowgraph-gate init --workflow`,`check each pull request on GitHub`]],[`flowgraph-gate backtest`,`see which commits the contracts would have blocked`]].map(([e,t])=>`  ${e.padEnd(32)}${t}`)].join(`
`)}const F=e=>e.recommendation===`enforce`?e:{...e,severity:`warning`};async function I(e,t,n,r){i.lr(u.l(t,r));let a=m();try{return{chosen:await v(t.suggestions,e.past,a,r),extras:e.repository?await j(e.repository,n,a):n}}finally{a.close()}}async function L(e,t,n,r){let o=await a.t(e.where,[],{named:t});i.lr(`${i.tr(p(e))}

`);let s=await u.i(e,o),c={...s,suggestions:s.suggestions.map(F)},l=await i.l(await i.dr());r||i.lr(`${u.c(c,l)}

`);let d=r?await I(e,c,n,l):{chosen:c.suggestions,extras:n},f=await u.n(e,o,{...c,suggestions:d.chosen});return i.lr(i.tr(`Wrote ${f.join(` and `)}.`)),i.lr(d.chosen.length>0?u.o(d.chosen,o.file):`It has no contracts yet. ${u.a}`),await N(e.where.root,d.extras),e.repository&&i.lr(P(d.extras)),`pass`}function R(e){return i.cr(i.tr(`error: ${e} already exists, and init never overwrites a file`)),i.cr("  = help: add to it with `flowgraph-gate suggest --write` or `flowgraph-gate link`"),`fail`}const z=i.i({operands:``,flags:{yes:{type:`boolean`,short:`y`,help:`take the recommended contracts without asking`},hook:{type:`boolean`,help:`install the git hooks`},workflow:{type:`boolean`,help:`write the GitHub workflow file`},infer:{type:`boolean`,help:`with --workflow: also look for partners that have no contract`},agents:{type:`boolean`,help:`add instructions for coding agents to AGENTS.md or CLAUDE.md`}},async run(e,{yes:a,...s}){let c=t.default.realpathSync(process.cwd()),l=(n.default.basename(c)||`project`)+i.tn,d=(s.hook?i.bn(c):i.yn(c))?.root??c,f=Object.keys(s).length>0;if(s.infer&&!s.workflow)throw new i.fr(`--infer is a setting of the workflow`,`add --workflow`);let p=async e=>f?(await N(d,s),`pass`):R(e);return A(l)?p(l):u.r(c,{progress:o.t()},async e=>{let t=e.graphs.find(t=>f||i.an(t.file)===e.folder);return t?p(t.file):L(e,l,s,!a&&(0,r.isatty)(0)&&(0,r.isatty)(1))})}});exports.command=z;