import { useFolder } from './command';

/** An empty repository for each test, which no config or attributes of this machine reach. */
export function useRepository() {
  const env = () => ({
    ...process.env,
    GIT_CONFIG_GLOBAL: '/dev/null',
    GIT_CONFIG_NOSYSTEM: '1',
    GIT_ATTR_NOSYSTEM: '1',
    XDG_CONFIG_HOME: folder.at('.git/home'),
  });
  const folder = useFolder(env);
  const git = (...args) => folder.spawn('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.org', ...args]);
  const commit = (name, content) => {
    folder.write(name, content);
    git('add', '-A');
    git('commit', '-m', 'edit');
  };
  beforeEach(() => void git('init', '-b', 'main'));
  return {
    ...folder,
    git,
    commit,
    env,
    /** Merges a branch that has `theirs` into one that has `ours`. */
    merge(name, [base, ours, theirs]) {
      commit(name, base);
      git('checkout', '-b', 'other');
      commit(name, theirs);
      git('checkout', 'main');
      commit(name, ours);
      return git('merge', 'other');
    },
  };
}
