// Where release a9a66a1 looks in its table, and what it expects there.
import { exportsOf, schemasOf, slotsSince01 } from './recording.js';

const STORE = `activity daily-pass edits entries followers holds imports links marks members names paper-receipts
  phone-endings purchases receipts redemptions reported-refunds rule-history suggestions unusual worklists`;
const ELSEWHERE = `access/guests/items access/staff/items domain/reports/totals interfaces/karma-events/items
  interfaces/messages/items interfaces/toast/items ledger/restore/receipts`;

export async function schemas() {
  const store = await exportsOf([
    ...STORE.split(/\s+/).map((file) => `store/${file}`),
    ...ELSEWHERE.split(/\s+/),
  ]);
  // Two modules export a `passSlot`.
  const daily = await exportsOf(['store/daily-pass']);
  return schemasOf(store, {
    ...slotsSince01(store),
    '^\\d+#ID#\\w+ PERSONAL#OUTBOX$': store.outboxSlot(),
    '^\\d+#ID#\\w+ PERSONAL#ASKED-VISITS$': store.askedVisitsSlot(),
    '^\\d+#ID#\\w+ UNDONE#': store.undoneSlot({}),
    '^\\d+#PURCHASE#\\S+ REPORTED$': store.reportedRefundSlot({}),
    '^\\d+#REFUNDED#\\d+ REFUNDED$': store.foundRefundSlot(),
    '^\\d+#PAPER#\\S+ PAPER$': store.paperReceiptSlot(),
    '^\\d+#HANDCREDITED#\\w+ HANDCREDITED$': store.handCreditedSlot(),
    '^\\d+#HOLD#\\S+ HOLD$': store.holdSlot(),
    '^\\d+#OVERUSE#\\S+ OVERUSE$': store.overuseSlot(),
    '^\\d+#UNUSUAL#\\S+ UNUSUAL$': store.unusualDaySlot(),
    '^\\d+#LINK-CODE#\\S+ LINK-CODE$': store.linkCodeSlot(),
    '^\\d+#GUESSES#\\S+ GUESSES$': store.guessesSlot(),
    '^\\d+#BONUS#\\S+ BONUS$': store.mailboxBonusSlot(),
    '^\\d+#CODES_SENT#\\d+ CODES_SENT$': store.codesSentSlot(),
    '^\\d+#REPLACED#\\S+ REPLACED$': store.replacedCardSlot(1, {}),
    '^\\d+#TAB-SHARES#\\S+ SHARES$': store.tabSharesSlot(),
    '^\\d+#RULE-HISTORY RULE-HISTORY$': store.ruleHistorySlot(),
    '^\\d+#EDITS HEAD$': store.editsHeadSlot(),
    '^\\d+#EDITS VERSION#': store.editsVersionSlot(),
    '^\\d+#EDITS RECORD#': store.editRecordSlot(),
    '^\\d+#ACTIVITY#\\S+ PROGRESS$': store.progressSlot({}),
    '^\\d+#ACTIVITY#\\S+ PERIOD#': store.activitySlot({}),
    '^\\d+#ACTIVITY#\\S+ GUEST#': store.tallySlot({}),
    '^\\d+#ACTIVITY#\\S+ DEEDS#': store.deedsSlot({}),
    '^\\d+#(SWEEP|BIRTHDAYS|EXPIRY-NOTICES) \\1$': daily.passSlot(),
    '^\\d+#FOLLOWER#\\S+ CURSOR$': store.cursorSlot(),
    '^\\d+#FOLLOWER#\\S+ START$': store.startSlot(),
    '^\\d+#FOLLOWER#messages ASKED$': store.askedCursorSlot(),
    '^\\d+#ENDINGS PROGRESS$': store.phoneListingProgressSlot(),
    '^\\d+#RECONCILE PASS#': store.passSlot(),
    '^\\d+#RECONCILE LOCATIONS$': store.seenLocationsSlot(),
    [`^${store.TURN_SLOT.pk} ${store.TURN_SLOT.sk}$`]: store.TURN_SLOT,
  });
}
