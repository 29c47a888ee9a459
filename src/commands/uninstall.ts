import { openRepository } from '../git/repository.js';
import { uninstallHooks } from '../hooks/install.js';
import { print } from '../support/output.js';
import { printable } from '../support/text.js';
import { defineCommand } from './command.js';

export const command = defineCommand({
  operands: '',
  flags: {},
  async run() {
    const { files } = uninstallHooks(openRepository(process.cwd()));
    print(files.length ? printable(`Removed the gate from ${files.join(', ')}.`) : 'The hooks are not installed.');
    return 'pass';
  },
});
