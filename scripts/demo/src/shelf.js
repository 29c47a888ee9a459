export class Shelf {
  add(book) {
    return this.db.query('INSERT INTO books (title) VALUES ($1)', [book.title]);
  }

  count() {
    return this.db.query('SELECT count(*) FROM books');
  }
}
