import { casesFor } from '../languages/cases.js';

const { lines, members, edits } = casesFor('build.gradle');
const text = `def ktor = '2.0'
android {
    defaultConfig {
        minSdk 21 // old phones
        versionName = "1." +
            build
    }
}
dependencies {
    implementation libs.okio
    testImplementation('junit:junit:4') {
        exclude group: 'a'
    }
}
tasks.register('docs', Copy) { from '**/*.md'; into 'out' }
`;
lines(text, {
  'config:ktor': [1, 1],
  'config:android.defaultConfig.minSdk': [4, 4],
  'config:versionName': [5, 6],
  'config:dependencies': [9, 14],
  'task:tasks.docs': [15, 15],
});
members(text, {
  'config:defaultConfig': ['key minSdk', 'key versionName'],
  'config:dependencies': ['key libs.okio', 'key junit:junit:4'],
  'task:docs': ['key from', 'key into'],
});
edits('config:a', (code) => `a {${code}}\nz 1\n`, {
  cosmetic: [["b 'c'", '\n  /* why */\n  b "c" // so\n']],
  modified: [
    ['b "$c"', "b '$c'"],
    ['b "${c("http://d")}"', 'b "${c("http://e")}"'],
  ],
});
