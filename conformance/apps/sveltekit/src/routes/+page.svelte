<h1>Rendered for each request</h1>
