import { BigMap } from '../../base/memory/big-map.js';
import { isObject } from '../../base/properties.js';

/** What the survey is told of one object. */
export interface SurveyedObject {
  readonly members: unknown[];
  /** Whether it has to be copied for what it holds itself. */
  isStale: boolean;
  /** Whether it is copied for no member's sake, as a shared object is not. */
  readonly isFinal: boolean;
  /** Whether it is an instance, which cannot be copied. */
  readonly isInstance: boolean;
}

/** Objects that all lead to one another, or one that is in no cycle. */
export interface Component {
  readonly isStale: boolean;
  readonly hasInstance: boolean;
}

interface Visit extends SurveyedObject {
  readonly order: number;
  lowest: number;
  leadsHome: boolean;
  component: Component | undefined;
}

/** Finds the cycles among values that are read already. Each object is gone through once, on an explicit stack. */
export class CycleSurvey {
  private readonly visits = new BigMap<unknown, Visit>();
  private count = 0;

  /**
   * The component of an object, or undefined if `describe` passes it over. What is new to the survey and leads to
   * `home` counts as part of that: a migration may have made it from the objects there.
   */
  componentOf(
    root: object,
    describe: (value: object) => SurveyedObject | undefined,
    home?: Component,
  ): Component | undefined {
    const path: Visit[] = [];
    const open: Visit[] = [];
    const reach = (value: unknown): Visit | undefined => {
      if (!isObject(value)) return undefined;
      const known = this.visits.get(value);
      const described = known ? undefined : describe(value);
      if (described === undefined) return known;
      const order = ++this.count;
      const visit = { ...described, order, lowest: order, leadsHome: false, component: undefined };
      this.visits.add(value, visit);
      path.push(visit);
      open.push(visit);
      return visit;
    };
    const first = reach(root);
    for (let visit = path.at(-1); visit !== undefined; visit = path.at(-1)) {
      if (visit.members.length === 0) {
        path.pop();
        if (visit.lowest === visit.order) close(open.splice(open.lastIndexOf(visit)), home);
        continue;
      }
      const next = reach(visit.members.at(-1));
      // After a descent this member comes up once more.
      if (visit !== path.at(-1)) continue;
      visit.members.pop();
      if (next?.component === undefined) visit.lowest = Math.min(visit.lowest, next?.lowest ?? visit.lowest);
      else {
        visit.isStale ||= next.component.isStale && !visit.isFinal;
        visit.leadsHome ||= next.component === home;
      }
    }
    return first?.component;
  }
}

function close(group: readonly Visit[], home: Component | undefined): void {
  const component = group.some(({ leadsHome }) => leadsHome)
    ? home
    : {
        isStale: group.some(({ isStale }) => isStale),
        hasInstance: group.length > 1 && group.some(({ isInstance }) => isInstance),
      };
  for (const visit of group) visit.component = component;
}
