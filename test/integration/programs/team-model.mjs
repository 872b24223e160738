export class Team {
  members = new Map();
}

export class Member {
  constructor(team, name) {
    this.team = team;
    this.name = name;
    this.joined = new Date(1_700_000_000_000);
    this.badge = 2n ** 70n;
    this.balance = -0;
    team.members.set(name, this);
  }
}

export function createTeam() {
  const team = new Team();
  team.lead = new Member(team, 'Ann');
  new Member(team, 'Bob </script><!-- \u2028 😀');
  return team;
}

/** Throws unless a value is what `createTeam` makes, in class and in identity. It needs nothing of any runtime. */
export function checkTeam(team) {
  const [ann, bob] = team.members.values();
  const checks = {
    classes: team instanceof Team && ann instanceof Member && bob instanceof Member,
    identity: team.lead === ann && ann.team === team && bob.team === team,
    values: +ann.joined === 1_700_000_000_000 && ann.badge === 2n ** 70n && Object.is(ann.balance, -0),
    text: bob.name === 'Bob </script><!-- \u2028 😀',
  };
  for (const [what, holds] of Object.entries(checks)) if (!holds) throw new Error(`the team lost its ${what}`);
  return 'whole';
}
