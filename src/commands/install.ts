import { openRepository } from '../git/repository.js';
import { installHooks } from '../hooks/install.js';
import { inform, print } from '../support/output.js';
import { printable } from '../support/text.js';
import { defineCommand } from './command.js';

export const command = defineCommand({
  operands: '',
  flags: { 'pre-push': { type: 'boolean', help: 'gate on push instead of on commit' } },
  async run(_, { 'pre-push': prePush }) {
    const { files, advice } = installHooks(openRepository(process.cwd()), { prePush });
    const done = files.length ? `Updated ${files.join(', ')}.` : 'Already installed.';
    print(printable(advice ? done : `${done} Every ${prePush ? 'push' : 'commit'} is checked.`));
    if (advice) inform(`warning: ${advice}`);
    return 'pass';
  },
});
