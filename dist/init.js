let e=require("node:tty");const t=require("./gate.js"),n=require("./save.js"),r=require("./progress.js"),i=require("./rules.js"),a=require("./quiet-files.js"),o=require("./survey.js"),s=require("./install.js"),c={ts:`TypeScript`,tsx:`TypeScript`,js:`JavaScript`,jsx:`JavaScript`,mjs:`JavaScript`,py:`Python`,go:`Go`,rs:`Rust`,java:`Java`,cs:`C#`,rb:`Ruby`,php:`PHP`,c:`C`,cc:`C++`,cpp:`C++`,sql:`SQL`,prisma:`Prisma`,proto:`Protocol Buffers`,graphql:`GraphQL`};function l({past:e,folder:n,repository:r}){let a=e.present.under(n).map(({path:e})=>e),o=[...t.Un(a,e=>c[i.hn(e)])].filter(([e])=>typeof e==`string`).sort(([,e],[,t])=>t.length-e.length).slice(0,4).map(([e,n])=>`${e} (${t.or(n.length,`file`)})`),s=t.dt(a);return`Project: ${[o.join(`, `)||`no language with a parser`,s&&`migrations in ${s}`,!r&&`not a git repository, so there is no history`].filter(Boolean).join(`; `)}.`}const u=require("node:readline");function d(){let e=u.createInterface({input:process.stdin,terminal:!1}),n=e[Symbol.asyncIterator]();async function r(e,r,i){for(let a=e;;a=`${i} `){process.stderr.write(a);let{done:e,value:i}=await n.next();if(e)throw new t.gr(`the input ended, so nothing was written`,`pass --yes to take the recommended set`);let o=r(i.trim());if(o!==void 0)return o}}return{choose(e,t){return r(`${e} `,e=>t.find(t=>e!==``&&t.startsWith(e.toLowerCase())),`Answer ${t.map(e=>e[0]).join(`, `)}:`)},confirm(e,t){return r(`${e} ${t?`[Y/n]`:`[y/N]`} `,e=>e===``?t:/^(?:y|yes|n|no)$/i.test(e)?/^y/i.test(e):void 0,`Answer y or n:`)},close:()=>e.close()}}const f=e=>/^\W*[\w.-]+["']?\s*(?:=|:(?!\/))/.test(e);async function p({file:e,line:n=1,endLine:r,names:a},{present:o,reader:s}){let c=await t.Rt(e,[o]),l=[];for(let e of t.zt(c,o)){if(l.length>=4)break;let{path:o}=e;if(c.type===`files`&&!a){l.push(o);continue}let u=s.textOf(e)??``,[d]=i.Yt([{startLine:1,text:u}],{path:o,text:u}),p=!r&&!i._n(o)&&!t.E(o)&&u.split(`
`).some(f);for(let[e,s]of d.text.split(`
`).slice(n-1,r).entries()){let r=a?i.Dt(a,s).length>0:p?f(s):/\w/.test(s),u=t.ur((t.D(o)?s.replace(/=.*/,`=`):s).trim(),90);r&&l.length<4&&l.push(`${c.type===`files`?`${o}:`:``}${n+e}  ${u}`)}}return l}async function m(e,n,r){let i=await a.v(()=>p(e,n))??[];return[`     ${r.blue(`-->`)} ${t.ar(e.file)}`,...i.map(e=>`       ${r.blue(`|`)} ${t.ar(e)}`)].join(`
`)}async function h(e,n,r,i){let a=[];for(let[s,c]of e.entries()){t.pr(`
${o.s(c,s,i)}`);for(let e of c.ends)t.pr(await m(e,n,i));let l=`(${s+1}/${e.length}) [a]ccept, [b]lock, [w]arn only, [s]kip, or [q]uit and skip the rest?`,u=await r.choose(l,[`accept`,`block`,`warn`,`skip`,`quit`]);if(u===`quit`)break;let d={accept:c.severity,block:`error`,warn:`warning`};u!==`skip`&&a.push({...c,severity:d[u]})}return a}const g=`OWNER/flowgraph-gate@main`,_=`.github/workflows/flowgraph-gate.yml`,v=`name: flowgraph-gate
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
      - uses: ${g}
`,y=require("node:fs"),b=require("node:path"),x=[`AGENTS.md`,`CLAUDE.md`],[S,C]=[`<!-- flowgraph-gate:start -->`,`<!-- flowgraph-gate:end -->`],w=`${S}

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

${C}`,T=(e,t)=>[...t.matchAll(RegExp(`^${e}(?=[ \\t]*$)`,`gm`))].map(({index:e})=>e);function E(e,n){let r=n.includes(`\r
`)?`\r
`:`
`,i=w.replaceAll(`
`,r),[a,o]=[T(S,n),T(C,n)];if(a.length+o.length===0){let e=n===``||/\n\r?\n$/.test(n)?0:n.endsWith(`
`)?1:2;return n+r.repeat(e)+i+r}if(a.length!==1||o.length!==1||o[0]<a[0])throw new t.gr(`the markers in ${e} do not enclose one section`,`keep one ${S} and then one ${C}`);return n.slice(0,a[0])+i+n.slice(o[0]+C.length)}function D(e,n){let r=b.join(e,n);if(y.existsSync(r)){if(t.V(e,n),!y.statSync(r).isFile())throw new t.gr(`${n} is not a file`,`replace it with one`);return t.er(y.readFileSync(r))}}function O(e){let n=x.flatMap(t=>{let n=D(e,t);return n?[{file:t,content:n,isMarked:T(S,n.text).length>0}]:[]});if(n.length===0)return t.W(b.join(e,x[0]),`${w}
`),[{file:x[0],outcome:`created`}];let r=new Set(n.map(({file:t})=>y.realpathSync(b.join(e,t)))).size===1,i=r||n[1]?.content.text.includes(`@AGENTS.md`)?n.slice(0,1):n,a=n.slice(0,r?1:void 0).filter(({isMarked:e})=>e);return(a.length?a:i).map(e=>({...e,text:E(e.file,e.content.text)})).map(({file:n,content:r,isMarked:i,text:a})=>a===r.text?{file:n,outcome:`unchanged`}:(t.W(b.join(e,n),t.tr({...r,text:a})),{file:n,outcome:i?`updated`:`added`}))}const k=require("node:fs"),A=require("node:path"),j=e=>k.lstatSync(e,{throwIfNoEntry:!1})!==void 0;async function M({root:e},t,n){let r=t.hook||await n.confirm(`Install the pre-commit hook?`,!0),i=j(A.join(e,`.github`)),a=!j(A.join(e,_)),o=t.workflow||a&&await n.confirm(`Write .github/workflows/flowgraph-gate.yml?`,i),s=t.infer||o&&a&&await n.confirm(`Should it also warn of likely partners that have no contract (infer: true)?`,!0);return{...t,hook:r,workflow:o,infer:s}}function N(e,n=!1){let r=A.join(e,_);return j(r)?`${_} already exists, and is left as it is.`:(t.V(e,_),t.W(r,n?`${v}        with:
          infer: true
`:v),`Wrote ${_}. Replace ${g} in it with where you host the Action.`)}async function P(e,{hook:n,workflow:r,infer:i,agents:a}){if(n){let{files:n,advice:r}=await s.t(t.Cn(e),{});t.pr(t.ar(n.length>0?`Installed the hooks: ${n.join(`, `)}.`:`The hooks are already installed.`)),r&&t.pr(r)}r&&t.pr(N(e,i));for(let{file:n,outcome:r}of a?O(e):[])t.pr(`${n}: instructions for coding agents ${r}.`)}function F({hook:e,workflow:t}){return[`
Next:`,...[[`git add, git commit`,`share the graph with the team`],...e?[]:[[`flowgraph-gate install`,`check each commit`]],...t?[]:[[`flowgraph-gate init --workflow`,`check each pull request on GitHub`]],[`flowgraph-gate backtest`,`see which commits the contracts would have blocked`]].map(([e,t])=>`  ${e.padEnd(32)}${t}`)].join(`
`)}const I=require("node:fs"),L=require("node:path"),R=e=>e.recommendation===`enforce`?e:{...e,severity:`warning`};async function z(e,n,r,i){t.pr(o.l(n,i));let a=d();try{return{chosen:await h(n.suggestions,e.past,a,i),extras:e.repository?await M(e.repository,r,a):r}}finally{a.close()}}async function B(e,r,i,a){let s=await n.t(e.where,[],{named:r});t.pr(`${t.ar(l(e))}

`);let c=await o.i(e,s),u={...c,suggestions:c.suggestions.map(R)},d=await t.l(await t.hr());a||t.pr(`${o.c(u,d)}

`);let f=a?await z(e,u,i,d):{chosen:u.suggestions,extras:i},p=await o.n(e,s,{...u,suggestions:f.chosen});return t.pr(t.ar(`Wrote ${p.join(` and `)}.`)),t.pr(f.chosen.length>0?o.o(f.chosen,s.file):`It has no contracts yet. ${o.a}`),await P(e.where.root,f.extras),e.repository&&t.pr(F(f.extras)),`pass`}function V(e){return t.fr(t.ar(`error: ${e} already exists, and init never overwrites a file`)),t.fr("  = help: add to it with `flowgraph-gate suggest --write` or `flowgraph-gate link`"),`fail`}const H=t.i({operands:``,flags:{yes:{type:`boolean`,short:`y`,help:`take the recommended contracts without asking`},hook:{type:`boolean`,help:`install the git hooks`},workflow:{type:`boolean`,help:`write the GitHub workflow file`},infer:{type:`boolean`,help:`with --workflow: also look for partners that have no contract`},agents:{type:`boolean`,help:`add instructions for coding agents to AGENTS.md or CLAUDE.md`}},async run(n,{yes:i,...a}){let s=I.realpathSync(process.cwd()),c=(L.basename(s)||`project`)+t.in,l=(a.hook?t.Cn(s):t.Sn(s))?.root??s,u=Object.keys(a).length>0;if(a.infer&&!a.workflow)throw new t.gr(`--infer is a setting of the workflow`,`add --workflow`);let d=async e=>u?(await P(l,a),`pass`):V(e);return j(c)?d(c):o.r(s,{progress:r.t()},async n=>{let r=n.graphs.find(e=>u||t.cn(e.file)===n.folder);return r?d(r.file):B(n,c,a,!i&&(0,e.isatty)(0)&&(0,e.isatty)(1))})}});exports.command=H;