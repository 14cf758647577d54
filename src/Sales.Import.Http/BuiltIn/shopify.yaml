# Shopify's GraphQL Admin API. An order's agreements are its ledger: each sale, edit and refund, on the day that it happened.
source: shopify
store: Shopify
decimal_mark: "."
columns:
  sku: [lineItem.sku, lineItem.name, lineType]
  name: lineItem.name
  quantity: quantity
  total: totalAmount.shopMoney.amount - totalTaxAmount.shopMoney.amount
  tax: totalTaxAmount.shopMoney.amount
  discount: totalDiscountAmountBeforeTaxes.shopMoney.amount
  currency: totalAmount.shopMoney.currencyCode
  date: order.agreements.nodes.happenedAt
  receipt: order.name
  id: id
# What remains is PRODUCT, and ADJUSTMENT: the part of a refund that is for no item.
leave_out:
  - as: test orders
    when: {order.test: "true"}
  - as: shipping
    when: {lineType: SHIPPING}
  - as: tips
    when: {lineType: TIP}
  - as: gift cards
    when: {lineType: GIFT_CARD}
  - as: duties and fees
    when: {lineType: [DUTY, FEE, ADDITIONAL_FEE]}
  - as: lines of unknown kinds
    when: {lineType: UNKNOWN}
optional_columns: [lineItem.sku, lineItem.name, quantity]
http:
  url: ${SHOPIFY_URL}/admin/api/2026-10/graphql.json
  auth: header:X-Shopify-Access-Token:SHOPIFY_ACCESS_TOKEN
  oauth:
    token_url: /admin/oauth/access_token
    client_id: SHOPIFY_CLIENT_ID
    client_secret: SHOPIFY_CLIENT_SECRET
  # Few orders fit in a page, as a query may cost 1,000 points and each order must have room for all its lines.
  graphql: |
    query ($after: String) {
      orders(first: 4, after: $after, sortKey: UPDATED_AT, query: "updated_at:>='{start}'") {
        pageInfo { hasNextPage endCursor }
        nodes {
          id name test
          agreements(first: 20) {
            pageInfo { hasNextPage }
            nodes {
              happenedAt
              sales(first: 250) {
                pageInfo { hasNextPage }
                nodes {
                  id lineType quantity
                  totalAmount { shopMoney { amount currencyCode } }
                  totalTaxAmount { shopMoney { amount } }
                  totalDiscountAmountBeforeTaxes { shopMoney { amount } }
                  ... on ProductSale { lineItem { sku name } }
                }
              }
            }
          }
        }
      }
    }
  filters_on_change: true
  record_id: id
  margin_hours: 1
  records: data.orders.nodes
  lines: agreements.nodes.sales.nodes
  paging:
    style: cursor
    more: data.orders.pageInfo.hasNextPage
    next: data.orders.pageInfo.endCursor
    parameter: variables.after
    max_pages: 1000000
