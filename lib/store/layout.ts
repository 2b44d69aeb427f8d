/** The table's shape, shared by the stack and by DynamoDB Local. Every key is a string. */
export const LAYOUT = {
  partitionKey: 'pk',
  sortKey: 'sk',
  timeToLive: 'ttl',
  index: { name: 'lists', partitionKey: 'listPk', sortKey: 'listSk', projected: ['summary'] },
} as const;

/** A program-wide list is spread over this many index partitions, each good for 1,000 writes a second. */
export const SHARDS = 32;
export const EVERY_SHARD = Array.from({ length: SHARDS }, (_, shard) => shard);

/** What IAM calls the things a function can do to the table. */
export type TableAction =
  | 'BatchGetItem'
  | 'GetItem'
  | 'Query'
  | 'Scan'
  | 'PutItem'
  | 'UpdateItem'
  | 'DeleteItem'
  | 'ConditionCheckItem';
