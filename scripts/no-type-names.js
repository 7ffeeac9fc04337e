const COMPARISONS = ['===', '!==', '==', '!='];
const TEXT_TESTS = ['startsWith', 'endsWith', 'includes'];

/** A lint rule: a test of a column type's name goes wrong in silence when a type is added. */
export const noTypeNames = {
  meta: {
    messages: {
      compared: "Ask dataType(type) for a property, or use a TypeMapping; do not test the type's name.",
    },
  },
  create(context) {
    const { getTypeAtLocation } = context.sourceCode.parserServices;
    const literalsOf = (node) => {
      const type = getTypeAtLocation(node);
      return (type.isUnion() ? type.types : [type]).map(({ value }) => value);
    };
    // No other list of names, such as PostgreSQL's or NumPy's, has both of one of these pairs.
    const isTypeName = (node) =>
      [
        ['timestamptz', 'uint8'],
        ['string', 'float32'],
      ].some((pair) => pair.every((name) => literalsOf(node).includes(name)));
    const report = (node, name) => isTypeName(name) && context.report({ node, messageId: 'compared' });
    return {
      BinaryExpression(node) {
        const { operator, left, right } = node;
        if (COMPARISONS.includes(operator) && [left, right].some(({ type }) => type === 'Literal'))
          report(node, left.type === 'Literal' ? right : left);
      },
      SwitchStatement: (node) => report(node, node.discriminant),
      MemberExpression: (node) => TEXT_TESTS.includes(node.property.name) && report(node, node.object),
    };
  },
};
