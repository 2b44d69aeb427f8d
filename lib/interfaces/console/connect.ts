import * as z from 'zod/mini';
import { connectByCode } from '../../features/linking/connect.ts';
import { explaining, Mistake, parseForm } from '../../platform/pages/forms.ts';
import { memberForm, memberInPath, requestOf, type Route, type StaffCall } from './call.ts';
import { connectScreen } from './pages/connect.ts';

/** What to say once two members are one guest. */
export const withBonusNote = ({ texts }: StaffCall, done: string, bonusTakenBack: number) =>
  bonusTakenBack > 0 ? `${done} ${texts.connect.oneBonus(bonusTakenBack)}` : done;

async function connect(call: StaffCall): Promise<string> {
  const { ledger, form, staff, texts } = call;
  const { code } = parseForm(form, { code: z.string() });
  const typed = { member: memberInPath(call), code, by: 'staff', from: staff.name } as const;
  const { bonusTakenBack } = await connectByCode(ledger, requestOf(call), typed).catch(
    explaining({
      LINK_CODE_INVALID: () => new Mistake(texts.connect.badCode, 'code'),
      LIMIT_EXCEEDED: () => new Mistake(texts.merge.tooMany),
    }),
  );
  return withBonusNote(call, texts.connect.done, bonusTakenBack);
}

export const CONNECT_ROUTES: Route[] = [memberForm('connect', 'cashier', connectScreen, connect)];
