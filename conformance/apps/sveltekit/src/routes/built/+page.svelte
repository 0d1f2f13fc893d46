<h1>Rendered during the build</h1>
