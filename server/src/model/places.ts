import { touches } from '../../../grammar/problem';
import type { Statement, Tree } from '../../../grammar/tree';
import { prefixLength } from '../numeric/search';

/** The last statement that starts at or before an offset. */
export function lastStatementBy({ statements }: Tree, offset: number): Statement | undefined {
  return statements[prefixLength(statements.length, (index) => statements[index].span.start <= offset) - 1];
}

export function statementAt(tree: Tree, offset: number): Statement | undefined {
  const statement = lastStatementBy(tree, offset);
  return statement && touches(statement.span, offset) ? statement : undefined;
}
