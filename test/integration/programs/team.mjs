import { registerClass } from 'json-io-ts';
import { Member, Team } from './team-model.mjs';

export * from './team-model.mjs';

registerClass(Team, { name: 'Team' });
registerClass(Member, { name: 'Member', fields: () => ({ badge: BigInt, balance: Number }) });
