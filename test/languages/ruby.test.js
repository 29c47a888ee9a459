import { casesFor } from './cases.js';

const { lines, members, edits } = casesFor('order.rb');
const text = `module Shop
  class Sales::OrderEntry < ApplicationRecord
    KINDS = %w[new used].freeze
    enum :status, { open: 0, paid: 1 }
    attr_reader :note
    scope :recent, -> { order(:id) }
    def self.total(from, to = nil, zone:) = 1
    def total; end
    private def paid?
    end
    class << self
      def build; end
    end
    QUERY = <<~SQL
      SELECT 1
    SQL
  end
  class Bill < ApplicationRecord
    self.table_name = 'invoices'
  end
end`;
lines(text, {
  'type:Shop::Sales::OrderEntry': [2, 17],
  'table:order_entries': [2, 17],
  'type:OrderEntry::KINDS': [3, 3],
  'method:OrderEntry.recent': [6, 6],
  'method:OrderEntry.total@7': [7, 7],
  'method:OrderEntry#total@8': [8, 8],
  'method:paid?': [9, 10],
  'method:OrderEntry.build': [12, 12],
  'type:QUERY': [14, 16],
  'table:invoices': [18, 20],
});
members(text, {
  'type:KINDS': ['value new', 'value used'],
  'type:OrderEntry.status': ['value open = 0', 'value paid = 1'],
  'method:total': ['parameter from', 'parameter to', 'parameter zone'],
});
edits('method:f', (code) => `def f\n${code}\nend\n`, {
  cosmetic: [
    ["a 'b', 1", '# why\na("b",\n  1,\n)'],
    ['a; b', 'a\n=begin\nwhy\n=end\nb'],
    ['if a then b end', 'if (a)\n b\nend'],
    ['a { |b| c; d }', 'a do |b|\n c\n d\nend'],
    ['a <<~B\n  c\nB', 'a <<~B\n    c\n  B'],
    ["a 'it\\'s'", 'a "it\'s"'],
  ],
  body: [
    ["a '\\n'", 'a "\\n"'],
    ["a '#{b}'", 'a "#{b}"'],
    ['a b', 'a\nb'],
    ['if x\na b\nend', 'if x\na\nb\nend'],
    ['if x\nelse\na b\nend', 'if x\nelse\na\nb\nend'],
    ['return a', 'return\na'],
    ['a -1', 'a - 1'],
    ['a [1]', 'a[1]'],
    ['a b { c }', 'a b do c end'],
    ['super()', 'super'],
    ['a { |b,| c }', 'a { |b| c }'],
    ['a { |b; c| d }', 'a { |b, c| d }'],
    ['a <<-B\n  c\nB', 'a <<-B\n    c\nB'],
    ['a <<~B\n  c\n  d\nB', 'a <<~B\n  c\n   d\nB'],
    ['a(/b/i)', 'a(/b/)'],
    ['a %w[b c]', 'a %w[b\\ c]'],
    ['a `b`', 'a "b"'],
  ],
});
edits('type:A', (code) => `A = <<~B\n  ${code}\nB\n`, { shape: [['c', 'd']] });
