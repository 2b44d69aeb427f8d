import * as z from 'zod/mini';
import { keyHashOf, listStaff } from '../../access/staff/keys.ts';
import { addStaffAs, keyForRequest, mayManage, revokeStaffAs } from '../../access/staff/manage-keys.ts';
import { readStaffName, ROLES, type Staff } from '../../access/staff/roles.ts';
import { LIMITS } from '../../domain/limits.ts';
import { explaining, Mistake, parseForm } from '../../platform/pages/forms.ts';
import { Forbidden, requestOf, type Redirect, type Route, type StaffCall } from './call.ts';
import { CONSOLE_PATH, programPath, type Screen } from './pages/context.ts';
import { newKeyScreen, revokeScreen, staffScreen } from './pages/staff.ts';

async function manageable({ ledger, staff }: StaffCall): Promise<Staff[]> {
  return (await listStaff(ledger)).filter((other) => mayManage(staff, other));
}

const showStaff = async (call: StaffCall) => staffScreen(call, await manageable(call));

function isStaffName(text: string): boolean {
  try {
    return Boolean(readStaffName(text));
  } catch {
    return false;
  }
}

async function addKey(call: StaffCall): Promise<Screen> {
  const {
    ledger,
    staff,
    form,
    program,
    texts: { staff: texts },
  } = call;
  const request = requestOf(call);
  const { name, role } = parseForm(form, {
    name: z.string().check(z.refine(isStaffName, texts.badName(LIMITS.nameLength))),
    role: z.enum(ROLES, texts.chooseRole),
  });
  const key = keyForRequest(call.sessionToken, request.requestId);
  const grant = { name, role, programId: form.scope === 'all' ? undefined : program.id, key };
  if (!mayManage(staff, grant)) throw new Forbidden(texts.outsideYourProgram);
  await addStaffAs(ledger, request, staff, grant).catch(
    explaining({ IDENTIFIER_TAKEN: () => new Mistake(texts.nameTaken, 'name') }),
  );
  const added = (await manageable(call)).find(
    ({ keyHash, revoked }) => keyHash === keyHashOf(key) && !revoked,
  );
  if (!added) throw new Mistake(texts.keyGone);
  return newKeyScreen(call, added, key, call.siteUrl + CONSOLE_PATH);
}

/** Found by the id of its grant. That keeps names out of URLs, and cannot match a later key with the same name. */
async function keyToRevoke(call: StaffCall): Promise<Staff | undefined> {
  const grant = call.form.grant ?? call.query.grant;
  return (await manageable(call)).find(({ grantId }) => grantId === grant);
}

async function revokeKey(call: StaffCall): Promise<Redirect> {
  const {
    ledger,
    staff,
    program,
    texts: { staff: texts },
  } = call;
  const holder = await keyToRevoke(call);
  const changed = () => new Mistake(texts.changed);
  if (!holder) throw changed();
  if (holder.grantId === staff.grantId) throw new Mistake(texts.notYourself);
  await revokeStaffAs(ledger, staff, holder).catch(explaining({ INVALID_INPUT: changed }));
  return { to: programPath(program.id, 'staff'), done: texts.revoked };
}

export const STAFF_ROUTES: Route[] = [
  { path: 'staff', role: 'manager', show: showStaff, submit: addKey },
  {
    path: 'staff/revoke',
    role: 'manager',
    async show(call) {
      const holder = await keyToRevoke(call);
      return holder && !holder.revoked ? revokeScreen(call, holder) : showStaff(call);
    },
    submit: revokeKey,
  },
];
